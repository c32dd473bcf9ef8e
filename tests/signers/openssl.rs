//! The `openssl` command, as a peer that shares no code with the others.

use crate::common::{backends::on_every_backend, random::Seeded};
use k256::{
    SecretKey,
    elliptic_curve::Generate,
    pkcs8::{EncodePrivateKey, EncodePublicKey, LineEnding},
};
use std::{
    fs,
    path::{Path, PathBuf},
    process::{Command, Output},
};
use zerofree::{
    ecdh::diffie_hellman,
    ecdsa::{DerSignature, SigningKey, signature::Signer},
};

/// A folder for one test's files, which is removed afterwards.
struct Folder(PathBuf);

impl Folder {
    fn new(name: &str) -> Self {
        let path =
            Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}-{}", std::process::id()));
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.join(name), contents).unwrap();
    }

    fn run(&self, arguments: &str) -> Output {
        let output = Command::new("openssl")
            .args(arguments.split(' '))
            .current_dir(&self.0)
            .output();
        output.expect("this test needs the `openssl` command on the PATH")
    }

    /// What a command that must succeed prints.
    fn openssl(&self, arguments: &str) -> Vec<u8> {
        let output = self.run(arguments);
        assert!(
            output.status.success(),
            "openssl {arguments}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        output.stdout
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

#[test]
fn openssl_verifies_a_der_signature_for_its_message_only() {
    const VERIFY: &str = "dgst -sha256 -verify public.pem -signature signature.der message";
    let (folder, mut rng) = (Folder::new("verify"), Seeded::new(38));
    on_every_backend(|_| {
        // The key goes through openssl, so that its own PKCS#8 output is what is read here.
        let secret = SecretKey::generate_from_rng(&mut rng);
        folder.write("key.pem", secret.to_pkcs8_pem(LineEnding::LF).unwrap());
        folder.openssl("pkey -in key.pem -pubout -out public.pem");
        let pem = String::from_utf8(folder.openssl("pkey -in key.pem")).unwrap();
        let key = SigningKey::from(pem.parse::<SecretKey>().unwrap());

        let mut message = rng.message(100);
        let signature: DerSignature = key.sign(&message);
        folder.write("signature.der", signature);
        folder.write("message", &message);
        folder.openssl(VERIFY);

        message[99] ^= 1;
        folder.write("message", &message);
        assert!(!folder.run(VERIFY).status.success());
    });
}

#[test]
fn openssl_derives_the_same_shared_secret_from_the_other_side() {
    let (folder, mut rng) = (Folder::new("derive"), Seeded::new(39));
    on_every_backend(|backend| {
        let ours = SigningKey::generate_from_rng(&mut rng);
        let theirs = SecretKey::generate_from_rng(&mut rng);
        folder.write(
            "ours.pem",
            ours.verifying_key()
                .to_public_key_pem(LineEnding::LF)
                .unwrap(),
        );
        folder.write("theirs.pem", theirs.to_pkcs8_pem(LineEnding::LF).unwrap());

        let expected = folder.openssl("pkeyutl -derive -inkey theirs.pem -peerkey ours.pem");
        let found = diffie_hellman(ours.as_nonzero_scalar(), theirs.public_key().as_affine());
        assert_eq!(found.raw_secret_bytes()[..], expected, "{backend}");
    });
}
